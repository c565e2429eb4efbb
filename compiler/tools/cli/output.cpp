#include "tools/cli/output.h"

#include <cstdio>

namespace trsc::cli {

void write_message(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

Status complain(std::string_view message, Status status) {
  for (const std::string_view part :
       {std::string_view("trsc: error: "), message, std::string_view("\n")})
    write_message(part);
  return status;
}

Status write_result(const std::string& path, std::string_view text, FileKind kind) {
  std::string why;
  if (write_output(path, text, why, kind)) return done;
  return complain("cannot write " + (path.empty() ? "the output" : "'" + path + "'") + ": " + why);
}

}  // namespace trsc::cli
