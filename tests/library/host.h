// What the tests of the API share.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <rtrs.hpp>
#include <string>

#include "api/api.h"
#include "calc.h"
#include "delayed.h"
#include "ordered.h"
#include "plain.h"

// The call must throw an rtrs::Error with this status, whose message holds the text.
inline void expect_error(rtrs_status status, const std::string& text,
                         const std::function<void()>& call) {
  try {
    call();
    ADD_FAILURE() << "no error, where one was to say: " << text;
  } catch (const rtrs::Error& error) {
    EXPECT_EQ(error.status(), status) << error.what();
    EXPECT_THAT(error.what(), testing::HasSubstr(text));
  }
}

inline std::string answer(const rtrs::Engine& engine, const std::string& text) {
  return engine.parse(text).normalize().print();
}

inline std::size_t live_handles(const rtrs::Engine& engine) {
  const rtrs_api* api = RTRS_API(engine.handle());
  std::size_t count = 0;
  for (std::size_t i = 0; i < api->handle_count; ++i) count += api->handles[i].stamp != 0 ? 1 : 0;
  return count;
}

inline void collect(const rtrs::Engine& engine, bool major = true) {
  const auto action = [](rtrs_engine* e, void* data) {
    rtrs_collect(e, *static_cast<bool*>(data));
  };
  ASSERT_EQ(rtrs_protect(engine.handle(), action, &major), RTRS_FAULT_NONE);
}
