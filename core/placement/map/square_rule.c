/* The fields and values are those of OpenStreetMap and of data made from it, such as Overture. */
#include "core/placement/map/square_rule.h"

static const char FIELDS[] = RL_AREA_TAGS ",fclass,class,subclass,subtype,type,category,kind";
static const char SQUARES[] = "square,plaza,pedestrian,pedestrian_area,pedestrian area,"
                              "pedestrian_zone,footway,living_street,marketplace";
static const char OTHER_STREETS[] =
    "residential,unclassified,tertiary,secondary,primary,service,path";
static const char NOTHING[] = "no,false,0,multipolygon";

bool rl_field_describes_area(const rl_field *field) {
    return rl_span_index(rl_span_of(rl_field_bare_name(field).text), FIELDS) >= 0;
}

rl_area_verdict rl_area_verdict_of(const rl_field *field, const char *value) {
    rl_bare_name bare = rl_field_bare_name(field);
    rl_span name = rl_span_of(bare.text);
    rl_span own = rl_span_of(value);
    if (own.length == 0 || rl_span_index(own, NOTHING) >= 0)
        return RL_AREA_UNTOLD;
    if (rl_span_is(name, "building") || rl_span_is(own, "building"))
        return RL_AREA_BUILDING;
    /* As a land use, "residential" is no street. */
    bool is_street = rl_span_is(name, "highway") && rl_span_index(own, OTHER_STREETS) >= 0;
    return is_street || rl_span_index(own, SQUARES) >= 0 ? RL_AREA_SQUARE : RL_AREA_OTHER;
}
