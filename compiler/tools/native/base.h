#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "driver/session.h"
#include "incremental/manifest.h"
#include "rtrs/program.h"

namespace trsc::native {

/// The C of a program that later versions can patch, with its manifest. `builder` tells this trsc
/// from others, whose manifests and runtimes may differ.
std::string c_of_base(driver::Session& session, arm::Program program, bool has_probes,
                      const std::string& builder);

/// That C, compiled and loaded into this process.
struct Base {
  /// Nothing if it can't be loaded, or another builder has made it.
  static std::optional<Base> load(const std::filesystem::path& object, const std::string& builder);

  std::shared_ptr<void> library;
  const rtrs_program* program = nullptr;
  incremental::Manifest manifest;
};

}  // namespace trsc::native
