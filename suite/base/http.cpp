#include "suite/base/http.h"

#include "suite/base/text.h"

namespace rppspec {

const std::string* Headers::find(std::string_view name) const {
  for (const Header& header : *this) {
    if (iequals(header.name, name)) return &header.value;
  }
  return nullptr;
}

std::string Headers::get(std::string_view name) const {
  std::string values;
  for (const Header& header : *this) {
    if (iequals(header.name, name)) values.append(values.empty() ? "" : ", ").append(header.value);
  }
  return values;
}

void Headers::set(std::string_view name, std::string value) {
  remove(name);
  push_back({std::string(name), std::move(value)});
}

void Headers::remove(std::string_view name) {
  std::erase_if(static_cast<std::vector<Header>&>(*this), [&](const Header& one) { return iequals(one.name, name); });
}

bool is_safe_method(std::string_view method) {
  return method == "GET" || method == "HEAD" || method == "OPTIONS" || method == "TRACE";
}

std::string media_type(std::string_view content_type) {
  return lower(trim(content_type.substr(0, content_type.find(';'))));
}

}  // namespace rppspec
