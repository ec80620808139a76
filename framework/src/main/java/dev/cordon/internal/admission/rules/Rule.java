package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;

/** One demand on a codec's description. */
interface Rule {
  void check(CodecDescription codec, RuleContext setting, Findings findings);
}
