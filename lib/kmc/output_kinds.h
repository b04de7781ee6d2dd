/* The kinds of file that a source can name as outputs, and how an earlier one is recognised. */
#ifndef EDIP_KMC_OUTPUT_KINDS_H
#define EDIP_KMC_OUTPUT_KINDS_H

#include "formats/base/outputs.h"

extern const struct output_kind output_upload;
extern const struct output_kind output_macro_header;
extern const struct output_kind output_macro_binary;
extern const struct output_kind output_overview;
extern const struct output_kind output_font;
extern const struct output_kind output_color_font;
extern const struct output_kind output_width_log;

#endif
