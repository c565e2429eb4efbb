#include "tools/native/base.h"

#include <dlfcn.h>
#include <fmt/format.h>

#include "backends/emit/c_file.h"

namespace trsc::native {

std::string c_of_base(driver::Session& session, arm::Program program, bool has_probes,
                      const std::string& builder) {
  constexpr std::size_t words_a_line = 8;
  std::vector<incremental::SymbolKey> keys = incremental::symbol_keys(program);
  program.is_patchable = true;
  program.signature.externs.clear();  // The tables that count are the patch's.
  flow::Program blocks = session.to_flow(std::move(program), has_probes);
  const std::vector<std::uint32_t> words =
      incremental::to_words(incremental::manifest_of(blocks, std::move(keys)));
  if (!has_probes) session.add_fast_functions(blocks);
  std::string epilogue = fmt::format(
      "const char trsc_builder[] = \"{}\";\n"
      "const rtrs_program *const trsc_program = &program;\n"
      "const unsigned trsc_manifest[] = {{{}U,",
      builder, words.size());
  for (std::size_t i = 0; i < words.size(); ++i)
    epilogue += fmt::format("{}{}U,", i % words_a_line == 0 ? "\n  " : " ", words[i]);
  return emit::c_file(blocks, "", epilogue + "};\n");
}

std::optional<Base> Base::load(const std::filesystem::path& object, const std::string& builder) {
  void* const handle = dlopen(object.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) return std::nullopt;
  Base base{{handle, dlclose}};
  const auto* const own_builder = static_cast<const char*>(dlsym(handle, "trsc_builder"));
  const auto* const program =
      static_cast<const rtrs_program* const*>(dlsym(handle, "trsc_program"));
  const auto* const words = static_cast<const std::uint32_t*>(dlsym(handle, "trsc_manifest"));
  if (own_builder == nullptr || program == nullptr || words == nullptr || own_builder != builder)
    return std::nullopt;
  base.program = *program;
  base.manifest = incremental::from_words({words + 1, words[0]});
  return base;
}

}  // namespace trsc::native
