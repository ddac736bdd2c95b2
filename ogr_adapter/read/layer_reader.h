/* Reads the features of one road layer: their points into flat arrays that all layers share, and
 * their values into rows of its own, whose encoding and meaning can only be told at the end. */
#ifndef RL_READ_LAYER_READER_H
#define RL_READ_LAYER_READER_H

#include "ogr_adapter/read/filters.h"
#include "ogr_adapter/read/georeference.h"
#include "ogr_adapter/read/kept.h"

/* What the readers of all layers fill. */
typedef struct rl_harvest {
    const rl_options *options;
    rl_error *error;
    rl_map *map;
    rl_roads_info *info;
    rl_read_lines *lines;
    rl_kept *kept;
    size_t layer_count;
    size_t line_parts, squares;
    int64_t not_roads;
} rl_harvest;

/* A feature with polygons, which may turn out to be a square. */
typedef struct rl_polygon_feature {
    int32_t row;
    size_t first_ring, end_ring;
    bool is_skipped;  /* and counted so */
    bool is_left_out; /* as no road, and not counted */
} rl_polygon_feature;

/* Starts as {0} but for the first three. */
typedef struct rl_layer_reader {
    rl_harvest *harvest;
    rl_input_layer source;
    int32_t number; /* among the layers */

    rl_encoding encoding;
    rl_columns columns;
    rl_filters filters;
    rl_way way;
    bool is_passed_over, is_recoded;
    bool has_polygons; /* in any batch */
    rl_sample texts;   /* of all batches */
    rl_records values;
    RL_ARRAY(size_t) lines_by_row; /* features with lines; in the arena of `rings` */
    rl_read_lines rings;
    RL_ARRAY(rl_polygon_feature) polygons; /* likewise */
    rl_read_line current;
    bool takes_lines, takes_polygons; /* of the current feature */
} rl_layer_reader;

/* `crs` is the one that all layers are brought to. */
rl_status rl_layer_reader_start(rl_layer_reader *reader, OGRSpatialReferenceH crs);

rl_status rl_layer_reader_take(rl_layer_reader *reader, OGRFeatureH feature);

/* The steps after reading, in their order. Those for all the input say so; the others are for each
 * batch of it. */
rl_status rl_layer_reader_note_texts(rl_layer_reader *reader);
rl_status rl_layer_reader_choose_encoding(rl_layer_reader *reader); /* for all */
rl_status rl_layer_reader_decode(rl_layer_reader *reader);
rl_status rl_layer_reader_survey(rl_layer_reader *reader);
rl_status rl_layer_reader_choose_fields(rl_layer_reader *reader); /* for all */

/* Moves the rings of squares among the lines. */
rl_status rl_layer_reader_add_squares(rl_layer_reader *reader);

/* The attributes of a row of `values`, or of a copy of it in other records, until the next call. */
rl_status rl_layer_reader_attributes(rl_layer_reader *reader, const rl_records *records,
                                     int32_t row, const char *attributes[RL_ATTRIBUTE_COUNT]);

/* Leaves the layer as it was found. */
void rl_layer_reader_end(rl_layer_reader *reader);

#endif
