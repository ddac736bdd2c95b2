/* The names are those of the NG9-1-1 schema, of TIGER, and of many centreline files. */
#include "core/placement/map/affixes.h"

#include <string.h>

/* Each may follow one of these, as in St_PreDir or street_type. */
static const char LEAD_INS[] = ",st,str,street,streetname,stname,stnm,stn,road,rd,fe,name";

/* Shapefiles cut names to ten bytes, so street_type is street_typ, and street_prefix street_pre. */
static const char *const USUAL[RL_AFFIX_NONE] = {
    [RL_AFFIX_PRE_MODIFIER] = "premod,premodifier,premodifie,prequal,prequalabr",
    [RL_AFFIX_PRE_DIRECTION] = "predir,predirection,predirectional,predirecti,predirect,predirabrv,"
                               "prefixdir,prefixdirection,dirpre,dirprefix,dirp,pdir,prd,pfxdir",
    [RL_AFFIX_PRE_TYPE] = "pretyp,pretype,pretypabrv,prefixtyp,prefixtype,typeprefix,typbef,typre",
    [RL_AFFIX_SEPARATOR] = "presep,pretypsep,pretypeseparator,starticle",
    [RL_AFFIX_POST_TYPE] = "postyp,postype,posttyp,posttype,suftyp,suftype,suftypabrv,suffixtyp,"
                           "suffixtype,typesuffix,typaft,tysuf",
    [RL_AFFIX_POST_DIRECTION] = "posdir,postdir,postdirection,postdirectional,postdirect,sufdir,"
                                "sufdirabrv,suffixdir,suffixdirection,dirsuf,dirsuffix,dirs,sdir,"
                                "sfxdir",
    [RL_AFFIX_POST_MODIFIER] = "posmod,postmod,postmodifier,postmodifi,sufqual,sufqualabr",
    [RL_AFFIX_ANY_PREFIX] = "prefix,pre,pref,prefi,pfx",
    [RL_AFFIX_ANY_SUFFIX] = "suffix,suf,suff,suffi,sfx,quadrant",
    [RL_AFFIX_ANY_TYPE] = "type,typ,ftype,tipo,tipovia,tipovial,tipologradouro,typevoie,dug",
    [RL_AFFIX_ANY_DIRECTION] = "dir,direction"};

rl_affix rl_affix_named(const rl_field *field) {
    rl_bare_name bare = rl_field_bare_name(field);
    size_t length = strlen(bare.text);
    for (size_t lead = 0; field->kind == RL_FIELD_TEXT && lead < length; lead++) {
        if (rl_span_index((rl_span){bare.text, lead}, LEAD_INS) < 0)
            continue;
        for (int affix = 0; affix < RL_AFFIX_NONE; affix++)
            if (rl_span_index(rl_span_of(bare.text + lead), USUAL[affix]) >= 0)
                return (rl_affix)affix;
    }
    return RL_AFFIX_NONE;
}
