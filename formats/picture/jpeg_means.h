/* libjpeg holds all 64 coefficients of every block of a progressive JPEG: 300 MB for 50 million
 * dots. At an eighth of the size it draws only each block's mean, and of the others the later
 * scans ask only whether they are zero. This store keeps just that, in an eighth of the memory. */
#ifndef EDIP_FORMATS_PICTURE_JPEG_MEANS_H
#define EDIP_FORMATS_PICTURE_JPEG_MEANS_H

struct jpeg_decompress_struct;

/* Call it before jpeg_start_decompress(). It does nothing if more than the means would show. */
void jpeg_keep_only_means(struct jpeg_decompress_struct *info);

#endif
