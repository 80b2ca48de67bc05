// The objects, operations and statuses that the engine and the fuzzer give a meaning of their own. The vocabulary does
// not load without the first two.
#pragma once

#include <string>

namespace rppspec {

inline const std::string kDomain = "domain";
inline const std::string kHost = "host";
inline const std::string kContact = "contact";

inline const std::string kHello = "hello";
inline const std::string kCheck = "check";
inline const std::string kInfo = "info";
inline const std::string kPoll = "poll";
inline const std::string kAck = "ack";
inline const std::string kCreate = "create";
inline const std::string kUpdate = "update";
inline const std::string kDelete = "delete";
inline const std::string kRenew = "renew";
inline const std::string kTransferRequest = "transfer-request";
inline const std::string kTransferQuery = "transfer-query";
inline const std::string kTransferCancel = "transfer-cancel";
inline const std::string kTransferReject = "transfer-reject";
inline const std::string kTransferApprove = "transfer-approve";
inline const std::string kRestoreRequest = "restore-request";
inline const std::string kRestoreReport = "restore-report";

inline const std::string kUpdateLock = "clientUpdateProhibited";
inline const std::string kDeleteLock = "clientDeleteProhibited";

}  // namespace rppspec
