/* An error handler for GDAL that only takes notes. The notice callback waits until the end,
 * since it may itself report through GDAL. */
#include "ogr_adapter/gdal_log.h"

#include <cpl_error.h>
#include <string.h>

static void keep_warning(rl_gdal_log *log, const char *message) {
    if (log->warning_count == RL_GDAL_WARNINGS_KEPT)
        return;
    rl_error *warning = &log->warnings[log->warning_count];
    rl_error_set(warning, "%s", message);
    for (int i = 0; i < log->warning_count; i++)
        if (strcmp(log->warnings[i].message, warning->message) == 0)
            return;
    log->warning_count++;
}

static void CPL_STDCALL take_note(CPLErr level, CPLErrorNum number, const char *message) {
    (void)number;
    rl_gdal_log *log = CPLGetErrorHandlerUserData();
    if (level == CE_Fatal && log->options) { /* GDAL aborts next, so it is now or never */
        rl_notify(log->options, "GDAL: %s", message);
    } else if (level == CE_Warning) {
        keep_warning(log, message);
    } else if (level >= CE_Failure && !log->failed) {
        log->failed = true;
        rl_error_set(&log->failure, "%s", message);
    }
}

void rl_gdal_log_begin(rl_gdal_log *log, const rl_options *options) {
    log->options = options;
    rl_gdal_log_clear(log);
    log->warning_count = 0;
    CPLPushErrorHandlerEx(take_note, log);
    CPLSetCurrentErrorHandlerCatchDebug(FALSE);
}

void rl_gdal_log_end(rl_gdal_log *log) {
    CPLPopErrorHandler();
    CPLErrorReset();
    for (int i = 0; log->options && i < log->warning_count; i++)
        rl_notify(log->options, "GDAL: %s", log->warnings[i].message);
}

void rl_gdal_log_clear(rl_gdal_log *log) {
    log->failed = false;
    log->failure.message[0] = '\0';
}

rl_status rl_gdal_check(const rl_gdal_log *log, bool succeeded, const char *action,
                        const char *subject, rl_error *error) {
    if (succeeded && !log->failed)
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_OUTPUT, "cannot %s %s%s%s", action, subject,
                   log->failed ? ": " : "", log->failure.message);
}
