/* libjpeg holds all 64 coefficients of every block of a progressive JPEG: 300 MB for 50 million
 * dots. At an eighth of the size it draws only one of them, and at a quarter 25. Of the others the
 * later scans ask only whether they are zero. This store keeps just that. */
#ifndef EDIP_FORMATS_PICTURE_JPEG_STORE_H
#define EDIP_FORMATS_PICTURE_JPEG_STORE_H

struct jpeg_decompress_struct;

/* Call it before jpeg_start_decompress(). It does nothing if more coefficients would show, or if
 * even these are past the decoder's limit on memory. */
void jpeg_store_only_what_shows(struct jpeg_decompress_struct *info);

#endif
