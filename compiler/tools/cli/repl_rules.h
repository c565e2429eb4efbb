#pragma once

#include <string>

#include "tools/cli/workspace.h"

/// The prompt's commands on rules. A selector is what repl::selects takes.
namespace trsc::cli {

/// These two change nothing, and complain, if a selector names no rule.
void switch_rules_off(Workspace& workspace, const Words& selectors);
void switch_rules_on(Workspace& workspace, const Words& selectors);

/// The user's rules of a function, or all of them, in the order in which they are tried.
std::string list_rules(const Workspace& workspace, const std::string& function);

}  // namespace trsc::cli
