package dev.cordon.internal.admission.rules;

import dev.cordon.Verdict;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorException;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Every naming and characterization rule of CDD 5.1 that a description can break. */
public final class Rules {
  /** The rule under which what is wrong with the file itself is reported. */
  public static final String DESCRIPTOR = "cordon/descriptor";

  private static final List<Rule> ALL =
      List.of(
          new ClaimsAgree(),
          new NameIsWellFormed(),
          new ReservedNameIsAndroids(),
          new AndroidsCodecIsPlain(),
          new DeviceIsNotSoftwareOnly(),
          new OtherCodeIsVendor(),
          new NameTellsTheTruth(),
          new FeaturesCanBeOffered(),
          new ImageCodecTakesYuv(),
          new FrameRatesArePublished(),
          new PerformancePointsAreListed());

  private Rules() {}

  public static void check(Descriptor descriptor, RuleContext setting, Findings findings) {
    descriptor.warnings().forEach(warning -> findings.warning(DESCRIPTOR, "", warning));
    // A phone's files name no profiles.
    if (!setting.android()) {
      HeicNeedsHardware.check(descriptor, findings);
    }
    for (CodecDescription codec : descriptor.codecs()) {
      ALL.forEach(
          rule ->
              rule.check(setting.android() ? withDerivedClaims(codec) : codec, setting, findings));
    }
  }

  /** Checks an Android device's files, which are read in order. */
  public static Verdict lint(List<Path> files, DescriptorLimits limits) {
    Findings findings = new Findings();
    try {
      Descriptor descriptor = Descriptor.read(files, Path::toString, limits);
      check(descriptor, RuleContext.ANDROID, findings);
      if (descriptor.codecs().isEmpty()) {
        findings.warning(
            DESCRIPTOR,
            "",
            "no codec is declared and enabled; name the file that declares them first");
      }
    } catch (DescriptorException e) {
      findings.error(DESCRIPTOR, "", String.valueOf(e.getMessage()));
    }
    return findings.toVerdict("", "");
  }

  /** Android's files state no claims. It derives them from the name and one attribute. */
  private static CodecDescription withDerivedClaims(CodecDescription codec) {
    if (Stream.of(
            CodecDescription.VENDOR,
            CodecDescription.SOFTWARE_ONLY,
            CodecDescription.HARDWARE_ACCELERATED)
        .anyMatch(codec::claims)) {
      return codec;
    }
    Set<String> claims =
        new CodecName(codec.name()).isReserved()
            ? Set.of(CodecDescription.SOFTWARE_ONLY)
            : codec.claims("software-codec")
                ? Set.of(CodecDescription.VENDOR)
                : Set.of(CodecDescription.VENDOR, CodecDescription.HARDWARE_ACCELERATED);
    return new CodecDescription(
        codec.name(), codec.encoder(), codec.rank(), codec.aliases(), claims, codec.types());
  }
}
