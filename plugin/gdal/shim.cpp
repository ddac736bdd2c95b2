/* Registers the ROADLABEL driver. GDAL's C API cannot set a driver's open callback, and its C++ ABI
 * changes with each minor release, so this file is built for one of them. */
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <exception>
#include <memory>

#include "plugin/gdal/driver.h"
#include "roadlabel.h"

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 12, 0)
#define RL_CONST const
#else
#define RL_CONST
#endif

namespace {

/* Shows the layers of a dataset in memory under this driver's name. */
class Labels final : public GDALDataset {
  public:
    explicit Labels(GDALDatasetUniquePtr dataset) : layers(std::move(dataset)) {
    }

    int GetLayerCount() RL_CONST override {
        return layers->GetLayerCount();
    }

    RL_CONST OGRLayer *GetLayer(int index) RL_CONST override {
        return layers->GetLayer(index);
    }

  private:
    GDALDatasetUniquePtr layers;
};

int identify(GDALOpenInfo *info) {
    return STARTS_WITH_CI(info->pszFilename, RL_DRIVER_PREFIX);
}

/* GDAL's C API lets std::bad_alloc through. */
GDALDatasetH label_or_recover(GDALOpenInfo *info, char **report) {
    const char *input = info->pszFilename + strlen(RL_DRIVER_PREFIX);
    try {
        return rl_driver_label(input, info->papszOpenOptions, report);
    } catch (...) {
        rl_driver_recover();
        throw;
    }
}

GDALDataset *label(GDALOpenInfo *info) {
    char *text = nullptr;
    GDALDatasetUniquePtr layers(GDALDataset::FromHandle(label_or_recover(info, &text)));
    const std::unique_ptr<char, decltype(&VSIFree)> report(text, VSIFree);
    if (!layers)
        return nullptr;
    auto labels = std::make_unique<Labels>(std::move(layers));
    labels->SetDescription(info->pszFilename);
    labels->SetMetadataItem("REPORT", report.get(), RL_DRIVER_NAME);
    return labels.release();
}

GDALDataset *open_labels(GDALOpenInfo *info) {
    if (!identify(info))
        return nullptr;
    if (info->eAccess == GA_Update) {
        CPLError(CE_Failure, CPLE_NotSupported, RL_DRIVER_NAME ": the driver is read-only");
        return nullptr;
    }
    try {
        return label(info);
    } catch (const std::exception &exception) {
        CPLError(CE_Failure, CPLE_AppDefined, RL_DRIVER_NAME ": %s", exception.what());
        return nullptr;
    }
}

} // namespace

/* GDAL finds this by the file's name, ogr_ROADLABEL. */
extern "C" RL_API void RegisterOGRROADLABEL();

void RegisterOGRROADLABEL() {
    if (!GDAL_CHECK_VERSION(RL_DRIVER_NAME) || GDALGetDriverByName(RL_DRIVER_NAME))
        return;
    auto *driver = new GDALDriver();
    rl_driver_describe(GDALDriver::ToHandle(driver));
    driver->pfnIdentify = identify;
    driver->pfnOpen = open_labels;
    GetGDALDriverManager()->RegisterDriver(driver);
}
