package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import java.util.Optional;

/** 5.1.10/C-1-8: each word of a name that names a direction or a format agrees with the codec. */
final class NameTellsTheTruth implements Rule {
  private static final String CLAUSE = "5.1.10/C-1-8";

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    for (CodecName name : CodecName.allOf(codec)) {
      for (NameClaims.Claim claim : NameClaims.of(name.afterVendor())) {
        objection(claim, codec)
            .ifPresent(why -> findings.error(CLAUSE, codec.name(), "'" + name.text() + "' " + why));
      }
    }
  }

  private static Optional<String> objection(NameClaims.Claim claim, CodecDescription codec) {
    if (claim.equals(codec.encoder() ? NameClaims.Claim.DECODER : NameClaims.Claim.ENCODER)) {
      return Optional.of(
          "names the wrong direction, since it is among the "
              + (codec.encoder() ? "Encoders" : "Decoders")
              + "; rename it, or move it");
    }
    if (claim.equals(codec.encoder() ? NameClaims.Claim.ENCODER : NameClaims.Claim.DECODER)
        || codec.types().keySet().stream().anyMatch(claim.types().asPredicate())) {
      return Optional.empty();
    }
    return Optional.of(
        "names "
            + claim.text()
            + ", but its types are "
            + codec.types().keySet()
            + "; rename it, or declare that type");
  }
}
