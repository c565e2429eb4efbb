#pragma once

#include <functional>
#include <string>

#include "tools/lsp/workspace.h"

/// The requests about a document. Each gives the protocol's result, or throws a RequestError.
namespace trsc::lsp {

/// A request's parameters, with its document, whose analysis is up to date.
struct Query {
  Workspace& workspace;
  const Document& document;
  const Json& parameters;
  std::function<void(const std::string&)> warn;  ///< Shows the user a message.

  const Analysis& analysis() const { return *document.analysis; }
  std::uint32_t offset() const {
    return analysis().locator(Analysis::main_file).offset(point_of(parameters.at("position")));
  }
  /// The name at its position, or null.
  const Mention* mention() const { return analysis().mention_at(Analysis::main_file, offset()); }
};

// In navigation.cpp.
Json declaration(const Query& query);
/// A function's first rule in each file or, from a rule or for what has none, the declaration.
Json definition(const Query& query);
Json all_rules(const Query& query);
Json references(const Query& query);
Json highlights(const Query& query);
Json outline(const Query& query);

// The rest have a file each.
Json hover(const Query& query);
Json completion(const Query& query);
Json formatting(const Query& query);
Json prepare_rename(const Query& query);
Json rename(const Query& query);

/// The first line of an entity's hover.
std::string summary(const Entity& entity);

}  // namespace trsc::lsp
