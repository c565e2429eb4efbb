#pragma once

#include <string>
#include <string_view>

namespace trsc::lsp {

/// A URI that is no file's, such as `untitled:1`, gives a path at which there is none.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace trsc::lsp
