#include "harness/dynamic_test.h"

#include <gtest/gtest.h>

#include <cctype>
#include <utility>

namespace harness {
namespace {

class DynamicTest : public testing::Test {
 public:
  explicit DynamicTest(std::function<void()> body) : body_(std::move(body)) {}
  void TestBody() override { body_(); }

 private:
  std::function<void()> body_;
};

std::string identifier(std::string name) {
  for (char& c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0) c = '_';
  }
  return name;
}

}  // namespace

void add_test(const std::string& suite, const std::string& name, std::function<void()> body) {
  testing::RegisterTest(identifier(suite).c_str(), identifier(name).c_str(), nullptr, nullptr,
                        __FILE__, __LINE__,
                        [body = std::move(body)] { return new DynamicTest(body); });
}

}  // namespace harness
