#pragma once

#include <string>

#include "driver/session.h"

namespace trsc::cli {

/// A Session whose reports go to standard error as they come.
class PrintingSession : public driver::Session {
 public:
  /// The path `-` is standard input.
  PrintingSession(const driver::Settings& settings, const std::string& path);
  PrintingSession(const driver::Settings& settings, std::string name, std::string_view text);

  /// Complains if it would.
  bool would_overwrite_source(const std::string& path) const;

 private:
  void deliver(driver::Report report) override;
};

}  // namespace trsc::cli
