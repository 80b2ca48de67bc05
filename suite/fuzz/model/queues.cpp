#include "suite/fuzz/model/queues.h"

#include <utility>

namespace rppspec::fuzz {

Queues::Queues(const Setting& setting)
    : is_alone_(setting.is_alone),
      may_hide_messages_(requirement_for(rules::kPollRepeats, setting.binding.profile) == nullptr) {}

void Queues::note_write() {
  for (Queue& queue : queues_) queue.may_have_grown = true;
}

size_t Queues::note_ack(const Move& move, const Exchange& exchange) {
  const size_t own = move.account();
  Queue& queue = queues_.at(own);
  const bool is_head = !move.is_raw() && has_message(own) && exchange.call.id == queue.head;
  const bool is_others = !is_head && !move.is_raw() && exchange.call.id == queues_.at(1 - own).head;
  if (is_head && exchange.succeeded()) {
    queue.acknowledged = "$" + queue.poll + ".message-id";
    queue.head.clear();
    if (queue.count) --*queue.count;
  } else if (exchange.outcome != Outcome::refused) {
    queue = {};  // ids may be counted for each account, so it may have been one of its own
  }
  return is_others ? 1 - own : own;
}

void Queues::expect_count(const Queue& queue, Predictions& predictions) const {
  if (!queue.count) return;
  if (*queue.count > 0 && !may_hide_messages_) {
    predictions.push_back({Symptom::state, "queue-count", rules::kAckDequeues, presence_of("message-id", true)});
  }
  const Value count = Value::number(*queue.count);
  const bool is_exact = is_alone_ && !queue.may_have_grown;
  const Value at_least = Value::map({{"not", Value::map({{"below", count}})}});
  predictions.push_back(if_shown("queue-count", rules::kQueueCount, is_exact ? count : at_least));
}

Predictions Queues::of_poll(size_t account, const Exchange& exchange, const std::string& saved) {
  Queue& queue = queues_.at(account);
  Predictions predictions;
  if (!queue.acknowledged.empty()) {
    const Value is_another = condition("message-id", "not", std::exchange(queue.acknowledged, ""));
    predictions.push_back({Symptom::state, "message-id", rules::kAckDequeues, is_another});
  } else if (!queue.head.empty()) {
    const Value is_the_same = condition("message-id", "is", "$" + queue.poll + ".message-id");
    predictions.push_back({Symptom::state, "message-id", rules::kPollRepeats, is_the_same});
  }
  expect_count(queue, predictions);

  queue.head = exchange.field("message-id").text();
  queue.poll = saved;
  const bool is_empty = queue.head.empty() && !may_hide_messages_;
  queue.count = is_empty ? 0 : to_integer(exchange.field("queue-count").text());
  const int64_t least = queue.head.empty() ? 0 : 1;
  if (queue.count < least) queue.count.reset();
  queue.may_have_grown = false;
  return predictions;
}

}  // namespace rppspec::fuzz
