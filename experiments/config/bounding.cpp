#include "config/bounding.hpp"

#include "config/keys.hpp"

namespace sublis::experiments {

Bounding Bounding::overridden_by(const Settings& given) const {
  Settings own = {{"interval", interval}, {"certify", certify}, {"confidence", confidence}};
  for (const std::string_view key : keys) {
    if (const Setting* value = given.find(key)) own.set(key, checked_key(key, *value));
  }
  return {own.flag("interval"), own.flag("certify"), own.real("confidence")};
}

Bounding Bounding::settled() const {
  return interval || certify ? Bounding{true, certify, confidence} : Bounding{};
}

Settings Bounding::extras() const {
  Settings extras;
  if (certify) extras.set("certify", true);
  if (confidence != Bounding{}.confidence) extras.set("confidence", confidence);
  return extras;
}

}  // namespace sublis::experiments
