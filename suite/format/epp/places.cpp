#include "suite/format/epp/places.h"

#include <map>

#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

struct Row {
  std::string_view objects;
  std::string_view elements;
  std::string_view field;
  std::string_view path;
  Shape shape = Shape::token;
};

// Order does not matter: the grammar sorts the elements of a command.
// Rows under `create` repeat under <chg> for a contact's update, and rows under `add` repeat under <rem>.
constexpr Row kRows[] = {
    {"domain host", "check info create update delete infData creData panData", "id", "name"},
    {"domain", "renew transfer renData trnData", "id", "name"},
    {"contact", "check info create update delete transfer infData creData trnData panData", "id", "id"},
    {"domain contact", "info create transfer infData", "auth-info", "authInfo/pw", Shape::line},
    {"domain contact", "info transfer", "auth-roid", "authInfo/pw/@roid"},

    {"domain", "info", "hosts", "name/@hosts"},
    {"domain", "create renew transfer", "period", "period", Shape::period},
    {"domain", "renew", "current-expiry", "curExpDate"},
    {"domain", "create infData", "ns", "ns", Shape::name_servers},
    {"domain", "create infData", "registrant", "registrant"},
    {"domain", "create infData", "admin", "contact[type=admin]", Shape::tokens},
    {"domain", "create infData", "tech", "contact[type=tech]", Shape::tokens},
    {"domain", "create infData", "billing", "contact[type=billing]", Shape::tokens},
    {"domain", "infData", "hosts", "host", Shape::tokens},
    {"domain", "infData creData renData trnData", "expiry", "exDate"},
    {"domain", "update", "add-ns", "add/ns", Shape::name_servers},
    {"domain", "update", "add-admin", "add/contact[type=admin]", Shape::tokens},
    {"domain", "update", "add-tech", "add/contact[type=tech]", Shape::tokens},
    {"domain", "update", "add-billing", "add/contact[type=billing]", Shape::tokens},
    {"domain", "update", "registrant", "chg/registrant"},
    {"domain", "update", "auth-info", "chg/authInfo/pw", Shape::line},

    {"host", "create infData", "addresses", "addr", Shape::addresses},
    {"host", "update", "add-addresses", "add/addr", Shape::addresses},
    {"host", "update", "new-id", "chg/name"},

    {"contact", "create infData", "name", "postalInfo[type=int]/name", Shape::line},
    {"contact", "create infData", "org", "postalInfo[type=int]/org", Shape::line},
    {"contact", "create infData", "street", "postalInfo[type=int]/addr/street", Shape::lines},
    {"contact", "create infData", "city", "postalInfo[type=int]/addr/city", Shape::line},
    {"contact", "create infData", "region", "postalInfo[type=int]/addr/sp", Shape::line},
    {"contact", "create infData", "postcode", "postalInfo[type=int]/addr/pc"},
    {"contact", "create infData", "country", "postalInfo[type=int]/addr/cc"},
    {"contact", "create infData", "local-name", "postalInfo[type=loc]/name", Shape::line},
    {"contact", "create infData", "local-org", "postalInfo[type=loc]/org", Shape::line},
    {"contact", "create infData", "local-street", "postalInfo[type=loc]/addr/street", Shape::lines},
    {"contact", "create infData", "local-city", "postalInfo[type=loc]/addr/city", Shape::line},
    {"contact", "create infData", "local-region", "postalInfo[type=loc]/addr/sp", Shape::line},
    {"contact", "create infData", "local-postcode", "postalInfo[type=loc]/addr/pc"},
    {"contact", "create infData", "local-country", "postalInfo[type=loc]/addr/cc"},
    {"contact", "create infData", "voice", "voice"},
    {"contact", "create infData", "voice-extension", "voice/@x"},
    {"contact", "create infData", "fax", "fax"},
    {"contact", "create infData", "email", "email"},
    {"contact", "create infData", "disclose", "disclose[flag=1]", Shape::disclosure},
    {"contact", "create infData", "withhold", "disclose[flag=0]", Shape::disclosure},

    {"domain host contact", "update", "add-status", "add/status/@s", Shape::tokens},
    {"domain host contact", "infData", "roid", "roid"},
    {"domain host contact", "infData", "statuses", "status/@s", Shape::tokens},
    {"domain host contact", "infData", "sponsor", "clID"},
    {"domain host contact", "infData", "creator", "crID"},
    {"domain host contact", "infData creData", "created", "crDate"},
    {"domain host contact", "infData", "updater", "upID"},
    {"domain host contact", "infData", "updated", "upDate"},
    {"domain host contact", "infData", "transferred", "trDate"},

    {"domain host", "chkData", "id", "cd/name"},
    {"domain host", "chkData", "available", "cd/name/@avail", Shape::boolean},
    {"contact", "chkData", "id", "cd/id"},
    {"contact", "chkData", "available", "cd/id/@avail", Shape::boolean},
    {"domain host contact", "chkData", "reason", "cd/reason"},

    {"domain contact", "trnData", "transfer-status", "trStatus"},
    {"domain contact", "trnData", "requester", "reID"},
    {"domain contact", "trnData", "requested", "reDate"},
    {"domain contact", "trnData", "actor", "acID"},
    {"domain contact", "trnData", "action-date", "acDate"},
};

Place place_of(const Row& row) {
  Place place{.field = std::string(row.field), .shape = row.shape};
  for (const std::string& step : split(row.path, '/')) {
    const size_t bracket = step.find('[');
    const size_t equals = step.find('=');
    if (step.starts_with('@')) {
      place.attribute = step.substr(1);
    } else if (bracket == std::string::npos) {
      place.path.push_back({step});
    } else {
      place.path.push_back({step.substr(0, bracket), step.substr(bracket + 1, equals - bracket - 1),
                            step.substr(equals + 1, step.size() - equals - 2)});
    }
  }
  return place;
}

using Places = std::map<std::string, std::map<std::string, std::vector<Place>, std::less<>>, std::less<>>;

Places all_places() {
  Places places;
  for (const Row& row : kRows) {
    for (const std::string& object : split(row.objects, ' ')) {
      for (const std::string& element : split(row.elements, ' ')) {
        Place place = place_of(row);
        places[object][element].push_back(place);
        if (place.field.starts_with("add-")) {
          place.field.replace(0, 3, "remove");
          place.path.front().name = "rem";
          places[object][element].push_back(std::move(place));
        } else if (object == "contact" && element == "create" && place.field != "id") {
          place.path.insert(place.path.begin(), {"chg"});
          places[object]["update"].push_back(std::move(place));
        }
      }
    }
  }
  return places;
}

}  // namespace

const std::vector<Place>& epp_places(std::string_view object, std::string_view element) {
  static const Places kPlaces = all_places();
  static const std::vector<Place> kNone;
  const auto of_object = kPlaces.find(object);
  if (of_object == kPlaces.end()) return kNone;
  const auto found = of_object->second.find(element);
  return found != of_object->second.end() ? found->second : kNone;
}

std::string_view epp_command_of(std::string_view operation) {
  return operation.starts_with("transfer-") ? "transfer" : operation;
}

bool is_operation(std::string_view operation, std::string_view object) {
  const Strings& objects = objects_of(operation);
  return contains(operations(), operation) && (objects.empty() || contains(objects, object));
}

}  // namespace rppspec
