// The file of `serve --epp --log`: every message in order, for reading beside a report.
#pragma once

#include <cstdint>
#include <fstream>
#include <string>
#include <string_view>

namespace rppspec {

class EppLog {
 public:
  // Replaces the file. Throws InputError.
  explicit EppLog(const std::string& path);

  void add(uint64_t connection, bool is_from_client, std::string_view message);

 private:
  std::ofstream file_;
};

}  // namespace rppspec
