#include "config/question.hpp"

#include "config/keys.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::experiments {

Settings Question::settings() const {
  return {{"interval", interval},
          {"certify", certify},
          {"confidence", confidence},
          {"order", detail::order_name(order)}};
}

Question Question::overridden_by(const Settings& given) const {
  Settings own = settings();
  for (const std::string_view key : keys) {
    if (const Setting* value = given.find(key)) own.set(key, checked_key(key, *value));
  }
  return {own.flag("interval"), own.flag("certify"), own.real("confidence"),
          detail::order_named(own.text("order")), is_default};
}

Question Question::settled() const {
  return interval || needs_proof() ? Question{true, certify, confidence, order, is_default}
                                   : Question{.order = order};
}

Settings Question::extras() const {
  Settings extras;
  if (certify) extras.set("certify", true);
  if (confidence != Question{}.confidence) extras.set("confidence", confidence);
  if (order != Question{}.order) extras.set("order", detail::order_name(order));
  if (is_default) extras.set("auto", true);
  return extras;
}

}  // namespace sublis::experiments
