// rppspec init: a first target file, from what a server says about itself.
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include "runner/cli/command.h"
#include "runner/init/survey.h"
#include "suite/base/files.h"
#include "suite/base/json.h"
#include "suite/spec/profile.h"

namespace rppspec {
namespace {

// A YAML scalar that holds just `text`, and no variable, whatever a server put in it.
std::string scalar(const std::string& text) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '.' || c == '/'; };
  const std::string rest = text.starts_with("http") ? replace_all(text, ":", "") : text;
  const bool plain = !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0 && !text.ends_with(':') &&
                     !iequals(text, "null") && std::ranges::all_of(rest, is_plain);
  return plain ? text : write_json(replace_all(printable(text), "${", "$${"));
}

// The file may be written to another folder than this one.
std::string absolute(const std::string& path) {
  const std::unique_ptr<char, decltype(&std::free)> full(realpath(path.c_str(), nullptr), std::free);
  return scalar(full != nullptr ? full.get() : path);
}

bool is_zone(const std::string& text) {
  return !split(text, '.').empty() &&
         std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '.'; });
}

// The entry of the first account or of the second. The variables are those that --url reads.
std::string account_entry(const Target& target, const Survey& found, size_t index) {
  const std::string suffix = index == 0 ? "" : "_2";
  const bool is_given = index < target.accounts.size() && target.accounts[index].id != kAnonymous;
  const std::string id = is_given ? scalar(target.accounts[index].id) : "\"${RPPSPEC_ACCOUNT" + suffix + "}\"";
  const Account::Scheme used = target.accounts[0].scheme;
  const auto asked_for = [&](std::string_view scheme) {
    return used == Account::Scheme::none && !contains(found.schemes, "bearer") && contains(found.schemes, scheme);
  };
  const bool is_basic = used == Account::Scheme::basic || asked_for("basic");
  if (is_basic || used == Account::Scheme::digest || asked_for("digest")) {
    const bool has_user = is_given && !target.accounts[index].user.empty();
    return fmt::format("{{id: {}, {}: {{user: {}, password: \"${{RPPSPEC_PASSWORD{}}}\"}}}}", id,
                       is_basic ? "basic" : "digest", has_user ? scalar(target.accounts[index].user) : id, suffix);
  }
  if (used == Account::Scheme::none && !target.accounts[0].cert.empty() && !found.refused) return "{id: " + id + "}";
  return fmt::format("{{id: {}, bearer: \"${{RPPSPEC_TOKEN{}}}\"}}", id, suffix);
}

std::string profile_remark(const Survey& found) {
  if (!found.profile_file.empty()) {
    return fmt::format("The profile is the shipped file for servers with bodies like those of {}.", found.format_file);
  }
  if (found.profile.empty()) {
    return fmt::format("The profile is only the default: {}. The others are in 'rppspec list profiles'.",
                       found.refused ? "the server says nothing without valid credentials"
                                     : "no answer looked like REPP or RPP, so check the URL's path");
  }
  return fmt::format("The profile rests on {}.{}", join(found.clues, ", "),
                     found.as_likely.empty() ? "" : " These fit as well: " + join(found.as_likely, ", ") + ".");
}

std::string profile_name(const Survey& found) {
  return !found.profile_file.empty() ? found.profile_file : found.profile.empty() ? kDefaultProfile : found.profile;
}

std::string format_remark(const Survey& found) {
  if (!found.format_file.empty()) {
    return fmt::format(
        "The server has bodies of its own, and the shipped format file {} reads its answer. "
        "docs/proxies.md says what else such a server needs.",
        found.format_file);
  }
  return found.has_own_bodies ? "The server seems to have bodies of its own, which no shipped format file reads. "
                                "docs/formats.md says how to describe them."
                              : "";
}

std::string target_text(const Target& target, const Survey& found) {
  std::string text = "# Written by 'rppspec init'. docs/targets.md explains every key.\nversion: 1\n";
  if (!found.other_urls.empty())
    text += "# Discovery names " + excerpt(join(found.other_urls, " and "), 300) + " instead.\n";
  text += "url: " + scalar(target.base_url()) + "\n";
  if (target.allow_plain_http) text += "allow-plain-http: true\n";
  text += fmt::format("\n# {}\n{}: {}\n", profile_remark(found),
                      found.profile_file.empty() ? "profile" : "profile-file", profile_name(found));
  if (found.has_own_bodies) {
    text +=
        fmt::format("# {}\n{}\n", format_remark(found),
                    found.format_file.empty() ? "# format-file: ./format.yaml" : "format-file: " + found.format_file);
  }
  if (!found.formats.empty()) {
    text += fmt::format("# A run tests each format that the server offers, unless you name some.\n# formats: [{}]\n",
                        join(found.formats, ", "));
  }

  const auto zone = std::ranges::find_if(found.zones, is_zone);
  const bool takes_zone =
      zone != found.zones.end() && target.zone == Target().zone && !contains(found.zones, target.zone);
  text += fmt::format("\n# Test domains are registered under this zone. {}\nzone: {}\n",
                      found.zones.empty() ? "Make sure that the server has it."
                                          : "The server lists " + excerpt(join(found.zones, ", "), 200) + ".",
                      scalar(takes_zone ? *zone : target.zone));

  text += "\n# Each id is an EPP client id. Secrets come from the environment.\n";
  if (!found.schemes.empty()) text += "# The server asks for " + excerpt(join(found.schemes, " or "), 100) + ".\n";
  text += fmt::format("accounts:\n  - {}\n", account_entry(target, found, 0));
  text += target.accounts.size() > 1
              ? "  - "
              : "  # Transfers, and what one client may do to another's objects, need a second:\n  # - ";
  text += account_entry(target, found, 1) + "\n";

  Strings tls;
  if (!target.ca.empty()) tls.push_back("ca: " + absolute(target.ca));
  if (const Account& first = target.accounts[0]; !first.cert.empty()) {
    tls.push_back("cert: " + absolute(first.cert) + ", key: " + absolute(first.key));
  }
  if (!tls.empty()) text += "\ntls: {" + join(tls, ", ") + "}\n";
  return text +
         "\n# rate: 5  # requests a second, if the server has a limit\n"
         "\n# What the RFCs leave to each registry; docs/policy.md has the rest.\n"
         "# policy:\n#   contact-prefix: RA-\n#   periods: [1y, 2y]\n#   read-only: true\n";
}

void summarize(const Target& target, const Survey& found, const std::string& path) {
  fmt::print("Wrote {}\n\n  url      {}\n  profile  {}\n  formats  {}\n\n{}\n", printable(path),
             printable(target.base_url()), profile_name(found),
             found.has_own_bodies    ? "its own"
             : found.formats.empty() ? "not known"
                                     : join(found.formats, ", "),
             profile_remark(found));
  if (found.has_own_bodies) fmt::print("{}\n", format_remark(found));
  if (target.accounts[0].scheme == Account::Scheme::none) {
    if (found.refused) fmt::print("The server wants credentials. With them, 'rppspec init --force' can tell more.\n");
    fmt::print("Set the variables that the file names, and check its zone.\n");
  } else if (found.refused) {
    fmt::print("The server refused the credentials of account {}.\n", printable(target.accounts[0].id));
  }
  fmt::print("Then try: rppspec run --target {} --smoke\n", printable(shell_quote(path)));
}

int init(const Arguments& arguments) {
  if (arguments.operands().size() != 1) throw InputError("give one URL: rppspec init URL");
  const std::string path = arguments.text("out", "target.yaml");
  if (struct stat status{}; path != "-" && !arguments.has("force") && lstat(path.c_str(), &status) == 0) {
    throw InputError(fmt::format("{} exists; name another file with --out, or replace it with --force", path));
  }
  Target target = target_from_url(arguments.operands()[0]);
  Survey found = survey(target);
  if (!found.failure.empty()) {
    fmt::print(stderr, "rppspec: {}\n", printable(target.secrets.redact(found.failure)));
    return 3;
  }
  // The server may have repeated a secret.
  for (Strings* said : {&found.zones, &found.other_urls, &found.schemes}) {
    std::erase_if(*said, [&](const std::string& text) { return !target.secrets.find(text).empty(); });
  }
  if (path == "-") {
    fmt::print("{}", target_text(target, found));
  } else {
    write_file(path, target_text(target, found));
    summarize(target, found, path);
  }
  return 0;
}

const Registration registration({
    .order = 5,
    .name = "init",
    .summary = "Probe a server and write a target file for it",
    .usage = "URL [--out FILE] [--force]",
    .description = "Guesses the server's profile and formats with a few requests that change nothing, and writes a "
                   "commented target file that names environment variables in place of credentials.\n\n"
                   "It learns more with credentials: set RPPSPEC_ACCOUNT, and RPPSPEC_TOKEN or RPPSPEC_PASSWORD. "
                   "RPPSPEC_CA names a private CA's PEM file, RPPSPEC_CERT and RPPSPEC_KEY a client certificate, and "
                   "RPPSPEC_ZONE the zone for test domains.",
    .flags = {{"out", "FILE", "Where to write it (default target.yaml; - for standard output)"},
              {"force", "", "Replace the file if it exists"}},
    .examples = {"rppspec init https://sandbox.registry.example/repp/v1"},
    .takes_operands = true,
    .run = init,
});

}  // namespace
}  // namespace rppspec
