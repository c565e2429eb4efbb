#include "tools/native/mixed_program.h"

#include <algorithm>
#include <utility>

#include "arm/print.h"
#include "support/digest.h"

namespace trsc::native {
namespace {

/// All but the rules that decides the compiled code.
Digester circumstances(const driver::Settings& settings, bool has_probes,
                       const Toolchain& toolchain) {
  Digester all;
  all.add(toolchain.builder).add(settings.optimize ? 1 : 0).add(has_probes ? 1 : 0);
  for (const auto* words : {&toolchain.c_compiler, &settings.disabled_passes}) {
    all.add(words->size());
    for (const std::string& word : *words) all.add(word);
  }
  return all;
}

// Both names only say where to look. What is found there is compared function by function.
Job job_for(driver::Session& session, const arm::Program& program, bool has_probes,
            const Cache& cache, Toolchain toolchain) {
  const Digester common = circumstances(session.settings(), has_probes, toolchain);
  const std::string& path = session.context().sources.file(session.main_file()).path;
  std::error_code ignored;
  const std::string place = std::filesystem::weakly_canonical(path, ignored);
  return {cache, to_hex(Digester(common).add(place).finish()),
          to_hex(Digester(common).add(arm::print(program)).finish()),
          std::move(toolchain.c_compiler)};
}

}  // namespace

MixedProgram::MixedProgram(driver::Session& session, arm::Program program, bool has_probes,
                           const Cache& cache, Toolchain toolchain)
    : session_(session),
      program_(std::move(program)),
      has_probes_(has_probes),
      builder_(toolchain.builder),
      job_(job_for(session, program_, has_probes, cache, std::move(toolchain))),
      version_(over(job_.key)) {
  if (version_) cache.set_last_key(job_.specification, job_.key);
  if (!version_) version_ = over(cache.last_key(job_.specification));
  if (!version_) version_ = interpreted();
}

std::unique_ptr<MixedProgram::Version> MixedProgram::over(
    const std::optional<std::string>& key) const {
  auto version = std::make_unique<Version>();
  const std::optional<std::filesystem::path> object = key ? job_.cache.take(*key) : std::nullopt;
  if (object) version->base = Base::load(*object, builder_);
  if (!version->base) return nullptr;
  const Base& base = *version->base;
  arm::Program program = program_;
  std::vector<incremental::SymbolKey> keys = incremental::symbol_keys(program);
  program.is_patchable = true;
  if (!incremental::adopt_layouts(program, keys, base.manifest)) return nullptr;
  version->blocks = session_.to_flow(std::move(program), has_probes_);
  const auto links = incremental::link_to_base(version->blocks, std::move(keys), base.manifest);
  if (!links) return nullptr;
  version->loaded.emplace(version->blocks, *links, base.program);
  version->compiled_count = std::ranges::count(links->is_borrowed, true);
  return version;
}

std::unique_ptr<MixedProgram::Version> MixedProgram::interpreted() const {
  auto version = std::make_unique<Version>();
  version->blocks = session_.to_flow(program_, has_probes_);
  version->loaded.emplace(version->blocks);
  return version;
}

std::size_t MixedProgram::function_count() const {
  return std::ranges::count(blocks().functions, false, &flow::Function::is_loop);
}

void MixedProgram::catch_up(Patience patience) {
  if (is_all_compiled() || std::exchange(has_started_compiler_, true) ||
      !job_.cache.prepare(refusal_))
    return;
  compile_in_background(
      job_, [&] { return c_of_base(session_, program_, has_probes_, builder_); }, patience);
}

void MixedProgram::refresh() {
  if (is_all_compiled()) return;
  if (std::unique_ptr<Version> newer = over(job_.key)) version_ = std::move(newer);
}

std::optional<std::string> MixedProgram::trouble() const {
  if (is_all_compiled()) return std::nullopt;
  return refusal_.empty() ? last_failure(job_) : refusal_;
}

}  // namespace trsc::native
