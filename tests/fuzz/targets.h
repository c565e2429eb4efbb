// What libFuzzer runs, and what the ordinary suite replays.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fuzz {

// Each format's name, and `terms` for the runtime's term reader.
std::vector<std::string> target_names();

// Gives the messages that a user would see. A fault in trsc throws or crashes.
std::string run_target(const std::string& name, std::string_view bytes);

std::string load_bytecode(std::string bytes);

}  // namespace fuzz
