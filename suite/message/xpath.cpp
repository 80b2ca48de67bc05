#include "suite/message/xpath.h"

#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

#include "suite/message/grammar.h"
#include "suite/message/json_mapping.h"
#include "suite/message/libxml.h"
#include "suite/message/xml.h"

namespace rppspec {
namespace {

using XPathResult = Owned<xmlXPathObject, xmlXPathFreeObject>;

// Null when the expression is faulty, and then `error` is libxml2's code for the cause.
XPathResult evaluate(xmlDoc* document, const std::string& expression, int& error) {
  // An expression that is quadratic in a server's message must still end.
  constexpr unsigned long kMostSteps = 20'000'000;
  const Owned<xmlXPathContext, xmlXPathFreeContext> context(xmlXPathNewContext(document));
  if (!context) throw std::bad_alloc();
  context->node = reinterpret_cast<xmlNode*>(document);
  context->flags = XML_XPATH_CHECKNS;
  context->opLimit = kMostSteps;
  for (const Namespace& known : Grammar::epp().namespaces()) {
    xmlXPathRegisterNs(context.get(), xml_chars(known.prefix), xml_chars(known.uri));
  }
  XPathResult result(xmlXPathEval(xml_chars(expression), context.get()));
  error = context->lastError.code;
  return result;
}

std::string take_text(xmlChar* text) {
  std::string copy(trim(view_of(text)));
  xmlFree(text);
  return copy;
}

}  // namespace

std::optional<std::string> xpath_error(const std::string& expression) {
  int error = 0;
  if (evaluate(to_document(Element::make("epp")).get(), expression, error)) return std::nullopt;
  if (error == XML_XPATH_UNDEF_PREFIX_ERROR) {
    Strings prefixes;
    for (const Namespace& known : Grammar::epp().namespaces()) prefixes.push_back(known.prefix);
    return "the XPath uses a prefix other than " + join(prefixes, ", ") + "; match others with local-name()";
  }
  return error == XML_XPATH_UNKNOWN_FUNC_ERROR ? "the XPath calls a function that XPath 1.0 lacks"
                                               : "not a valid XPath 1.0 expression";
}

Strings xpath(const Element& root, const std::string& expression) {
  const XmlDocument document = to_document(root);
  int error = 0;
  const XPathResult result = document ? evaluate(document.get(), expression, error) : nullptr;
  if (!result) return {};
  if (result->type != XPATH_NODESET) return {take_text(xmlXPathCastToString(result.get()))};
  Strings texts;
  for (int i = 0; result->nodesetval != nullptr && i < result->nodesetval->nodeNr; ++i) {
    texts.push_back(take_text(xmlXPathCastNodeToString(result->nodesetval->nodeTab[i])));
  }
  return texts;
}

std::optional<Strings> xpath_in_body(std::string_view body, const std::string& expression) {
  std::optional<Element> root = parse_xml(body).root;
  if (!root) root = from_json(body).root;
  if (!root) return std::nullopt;
  return xpath(*root, expression);
}

}  // namespace rppspec
