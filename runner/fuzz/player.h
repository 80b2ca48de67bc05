// Plays one episode against the server: set-up, moves, the model's reads, health probes and clean-up.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runner/engine/setup/objects.h"
#include "suite/fuzz/findings/transcript.h"
#include "suite/fuzz/model/model.h"

namespace rppspec::fuzz {

// A claim that did not hold.
struct Observation {
  Claim claim;
  Mismatch mismatch;
  bool is_warning = false;
  Episode episode;        // up to the move that it followed
  Transcript transcript;  // up to the step that showed it, which makes the claim
  std::string on;         // the slot that this step is about
  ExchangePtr exchange;   // for a server that stays broken, the request that broke it
  Trail trail;
  const Codec* codec = nullptr;
  size_t requests = 0;  // of exploration, when it was met
};

// What to play in one episode.
struct Script {
  Pool pool;
  std::function<std::optional<Move>(const Model&)> next;
  // Says whether the episode goes on.
  std::function<bool(Observation)> on_observation;
  std::function<void(const Move&, const Exchange&)> on_move;
};

struct EpisodeResult {
  bool is_set_up = false;
  std::optional<Stop> stop;
  bool has_used_queue = false;
};

class Player {
 public:
  // `patience` is how many seconds a broken server is given to recover.
  Player(Session& session, double patience) : session_(session), objects_(session), patience_(patience) {}

  // Fits Session::listener.
  void note(const Invariant& invariant, const ExchangePtr& exchange, const Trail& trail,
            const std::optional<Mismatch>& mismatch);
  // Finds a query that this server answers, for asking later whether it still does.
  void choose_probe(const Setting& setting);

  EpisodeResult play(const Setting& setting, const Script& script);
  // False when the server stays broken, which ends the run.
  bool await_recovery(const Setting& setting, size_t account);
  // Empty while the server is worth talking to.
  const std::string& why_lost() const { return why_lost_; }

  Objects& objects() { return objects_; }
  size_t violations() const { return violations_; }

 private:
  friend class Play;
  struct Violation {
    const Invariant* invariant;
    ExchangePtr exchange;
    Mismatch mismatch;
  };

  ExchangePtr probe(const Setting& setting, size_t account);

  Session& session_;
  Objects objects_;
  double patience_;
  Habits habits_;
  std::string probe_operation_;
  std::map<size_t, std::vector<Violation>> pending_;  // by the scope of an episode's trail
  size_t violations_ = 0;
  std::string why_lost_;
};

}  // namespace rppspec::fuzz
