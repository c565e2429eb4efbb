// Files and temporary folders. A failure throws, which fails the test.
#pragma once

#include <string>
#include <vector>

namespace harness {

bool exists(const std::string& path);
std::string read_file(const std::string& path);

// Makes the folders above the file too.
void write_file(const std::string& path, const std::string& text);

// The full paths of the files in a folder and below it whose names end in `suffix`, sorted.
// It throws if there is none, so that a loop over them can't pass by checking nothing.
std::vector<std::string> files_under(const std::string& folder, const std::string& suffix = "");

// The lines of a text, without their ends.
std::vector<std::string> lines_of(const std::string& text);

// A new folder, removed with all that it holds when this goes, unless TRSC_KEEP_FOLDERS is set.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::string& path() const { return path_; }
  std::string path(const std::string& name) const { return path_ + "/" + name; }

  // Gives the file's full path.
  std::string write(const std::string& name, const std::string& text) const;
  std::string read(const std::string& name) const { return read_file(path(name)); }

 private:
  std::string path_;
};

}  // namespace harness
