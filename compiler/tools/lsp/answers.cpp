#include "tools/lsp/answers.h"

#include "tools/lsp/evaluation.h"
#include "tools/lsp/problems.h"

namespace trsc::lsp {

void Answers::forget_stale() {
  std::erase_if(results_, [](const auto& entry) { return entry.second.analysis.expired(); });
  if (!results_.contains(job_uri_)) job_.reset();
}

bool Answers::is_evaluated(const Document& document) const {
  return settings_.run && document.analysis && !document.analysis->has_errors();
}

Document* Answers::next() const {
  for (auto& [uri, document] : workspace_.documents()) {
    if (is_evaluated(document) && !results_.contains(uri)) return &document;
  }
  return nullptr;
}

bool Answers::can_start() const { return !job_ && next() != nullptr; }

void Answers::start() {
  const Document& document = *next();
  Results& results = results_[job_uri_ = document.uri] = {document.analysis};
  Analysis& analysis = *document.analysis;
  try {
    job_.emplace([&](const Background::Send& send) {
      evaluate(
          analysis, settings_,
          [&](const std::vector<Diagnostic>& found) {
            send({{"problems", problems_of(workspace_, analysis, found)}});
          },
          [&](const Answer& answer) {
            send({{"eval", answer.eval}, {"label", answer.label}, {"detail", answer.detail}});
          });
    });
  } catch (const std::system_error&) {
    results.is_complete = true;
  }
}

Document* Answers::receive() {
  Results& results = results_.at(job_uri_);
  std::vector<Json> messages;
  results.is_complete = !job_->receive(messages);
  if (results.is_complete) job_.reset();
  bool has_news = false;
  for (Json& message : messages) {
    if (message.contains("eval")) {
      results.answers.push_back(std::move(message));
    } else {
      results.problems = std::move(message.at("problems"));
      has_news = !results.problems.empty();
    }
  }
  return has_news ? &workspace_.document(job_uri_) : nullptr;
}

const Answers::Results& Answers::results_of(const Document& document) const {
  static const Results none;
  const auto found = results_.find(document.uri);
  return found == results_.end() ? none : found->second;
}

bool Answers::are_ready(const Document& document) const {
  return !is_evaluated(document) || document.analysis->index().evals.empty() ||
         results_of(document).is_complete;
}

Json Answers::late_problems(const Document& document) const {
  return results_of(document).problems;
}

Json Answers::inlay_hints(const Document& document, Point start, Point end) const {
  const Analysis& analysis = *document.analysis;
  const auto& evals = analysis.index().evals;
  Json hints = Json::array();
  for (const Json& answer : results_of(document).answers) {
    const Place place = evals.at(answer.at("eval").get<std::size_t>());
    const Point after = analysis.locator(place.file).point(place.offset + place.size);
    if (after.line < start.line || after.line > end.line) continue;
    hints.push_back({{"position", json_of(after)},
                     {"label", answer.at("label")},
                     {"tooltip", answer.at("detail")},
                     {"paddingLeft", true}});
  }
  return hints;
}

Json Answers::code_lenses(const Document& document) const {
  Json lenses = Json::array();
  for (const Json& hint : inlay_hints(document, {}, {UINT32_MAX})) {
    lenses.push_back({{"range", {{"start", hint.at("position")}, {"end", hint.at("position")}}},
                      {"command", {{"title", hint.at("label")}, {"command", ""}}}});
  }
  return lenses;
}

}  // namespace trsc::lsp
