/* Turns the option table into open options, and open options into a labelling. */
#include "plugin/gdal/driver.h"

#include <cpl_minixml.h>
#include <cpl_string.h>
#include <string.h>

#include "core/base/error.h"
#include "core/options/options.h"
#include "roadlabel_ogr.h"

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0)
#define MEMORY_DRIVER "MEM"
#else
#define MEMORY_DRIVER "Memory"
#endif

/* The caller writes the layer, so most output options are the caller's business. */
static bool is_offered(const rl_option_info *info) {
    return info->group != RL_GROUP_OUTPUT ||
           rl_span_index(rl_span_of(info->name), "output-layer,report,preview,index,overwrite") >=
               0;
}

static const char *type_of(const rl_option_info *info) {
    switch (info->type) {
    case RL_OPTION_FLAG:
        return "boolean";
    case RL_OPTION_INTEGER:
        return "int";
    case RL_OPTION_NUMBER:
        return "float";
    case RL_OPTION_CHOICE:
        return "string-select";
    default:
        return "string";
    }
}

static void describe_option(CPLXMLNode *list, const rl_option_info *info) {
    char name[64] = "";
    for (size_t i = 0; info->name[i] && i + 1 < sizeof name; i++)
        name[i] = (char)(info->name[i] == '-' ? '_' : info->name[i] - 'a' + 'A');
    bool any = info->type == RL_OPTION_CHOICES;
    CPLXMLNode *option = CPLCreateXMLNode(list, CXT_Element, "Option");
    CPLAddXMLAttributeAndValue(option, "name", name);
    CPLAddXMLAttributeAndValue(option, "type", type_of(info));
    CPLAddXMLAttributeAndValue(
        option, "description",
        CPLSPrintf("%s%s%s", info->help, any ? ": all, or any of " : "", any ? info->choices : ""));
    if (*info->default_value)
        CPLAddXMLAttributeAndValue(option, "default", info->default_value);
    rl_span choices = rl_span_of(any ? "" : info->choices);
    rl_span choice;
    while (rl_span_next(&choices, ',', &choice))
        CPLCreateXMLElementAndValue(option, "Value",
                                    CPLSPrintf("%.*s", (int)choice.length, choice.text));
}

void rl_driver_describe(GDALDriverH driver) {
    CPLXMLNode *list = CPLCreateXMLNode(NULL, CXT_Element, "OpenOptionList");
    for (size_t i = 0; rl_option_at(i); i++)
        if (is_offered(rl_option_at(i)))
            describe_option(list, rl_option_at(i));
    char *text = CPLSerializeXMLTree(list);
    CPLDestroyXMLNode(list);
    GDALSetDescription(driver, RL_DRIVER_NAME);
    GDALSetMetadataItem(driver, GDAL_DMD_LONGNAME, "Street labels for a road layer", NULL);
    GDALSetMetadataItem(driver, GDAL_DCAP_VECTOR, "YES", NULL);
    GDALSetMetadataItem(driver, GDAL_DCAP_VIRTUALIO, "YES", NULL);
    GDALSetMetadataItem(driver, GDAL_DMD_CONNECTION_PREFIX, RL_DRIVER_PREFIX, NULL);
    GDALSetMetadataItem(driver, GDAL_DMD_OPENOPTIONLIST, text, NULL);
    CPLFree(text);
}

/* Passes over a key that is not offered: GDAL warns of those, and has some of its own. */
static rl_status set_option(rl_options *options, const char *entry, rl_error *error) {
    entry += *entry == '@'; /* GDAL's mark for an option that needs no check */
    rl_span key = {entry, strcspn(entry, "=")};
    const char *value = entry[key.length] ? entry + key.length + 1 : "";
    const rl_option_info *info = rl_option_named(key);
    return info && is_offered(info) ? rl_options_add(options, info, value, error) : RL_OK;
}

/* The library holds back GDAL's messages while it works, so these wait until it is done. */
static void keep_notice(const char *message, void *user) {
    char ***notices = user;
    *notices = CSLAddString(*notices, message);
}

static rl_status label(const char *input, const char *const *open_options, rl_options *options,
                       GDALDatasetH *layers, char **report, rl_error *error) {
    for (const char *const *entry = open_options; entry && *entry; entry++)
        RL_TRY(set_option(options, *entry, error));
    GDALDriverH memory = GDALGetDriverByName(MEMORY_DRIVER);
    *layers = memory ? GDALCreate(memory, "", 0, 0, 0, GDT_Unknown, NULL) : NULL;
    if (!*layers)
        return RL_FAIL(error, RL_ERROR_INTERNAL, "GDAL's " MEMORY_DRIVER " driver is missing");
    return rl_ogr_label_file_into(input, *layers, options, NULL, report, error);
}

/* Marks the place in GDAL's stack of error handlers above which all are the labelling's own. */
static const char HANDLER_MARK = 0;

void rl_driver_recover(void) {
    while (CPLGetErrorHandlerUserData() != &HANDLER_MARK)
        CPLPopErrorHandler();
    CPLPopErrorHandler();
}

GDALDatasetH rl_driver_label(const char *input, const char *const *open_options, char **report) {
    GDALDatasetH layers = NULL;
    char **notices = NULL;
    rl_error error = {"out of memory"};
    rl_status status = RL_ERROR_MEMORY;
    CPLPushErrorHandlerEx(CPLQuietErrorHandler, (void *)&HANDLER_MARK);
    rl_options *options = rl_options_create();
    if (options) {
        rl_options_set_notice(options, keep_notice, &notices);
        status = label(input, open_options, options, &layers, report, &error);
    }
    rl_options_free(options);
    CPLPopErrorHandler();
    for (char **notice = notices; notice && *notice; notice++)
        CPLError(CE_Warning, CPLE_AppDefined, RL_DRIVER_NAME ": %s", *notice);
    CSLDestroy(notices);
    if (status == RL_OK)
        return layers;
    if (layers)
        (void)GDALClose(layers);
    /* An unknown flag in the message would puzzle someone who passes open options. */
    CPLError(CE_Failure, status == RL_ERROR_ARGUMENT ? CPLE_IllegalArg : CPLE_OpenFailed,
             RL_DRIVER_NAME ": %s%s", error.message,
             strstr(error.message, "--") ? " (--some-flag is the open option SOME_FLAG)" : "");
    return NULL;
}
