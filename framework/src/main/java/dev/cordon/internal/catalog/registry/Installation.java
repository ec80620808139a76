package dev.cordon.internal.catalog.registry;

import static java.util.Objects.requireNonNull;

import dev.cordon.CodecChoice;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaCodecList;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.VendorContainer;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bundles that were active at one moment, and their codecs, the preferred first. */
public final class Installation implements MediaCodecList {
  private final List<InstalledBundle> bundles;
  private final List<InstalledCodec> codecs;
  private final Map<String, InstalledBundle> bundlesByName = new HashMap<>();

  private Installation(List<InstalledBundle> bundles, List<InstalledCodec> codecs) {
    this.bundles = bundles;
    this.codecs = codecs;
    bundles.forEach(bundle -> bundlesByName.putIfAbsent(bundle.content().symbolicName(), bundle));
  }

  public static Installation of(Collection<InstalledBundle> bundles, boolean confined) {
    return new Installation(
        List.copyOf(bundles),
        bundles.stream()
            .flatMap(
                bundle ->
                    bundle.content().descriptor().codecs().stream()
                        .map(codec -> new InstalledCodec(codec, bundle, confined)))
            .sorted(InstalledCodec.PREFERENCE)
            .toList());
  }

  public Installation with(InstalledBundle added, boolean confined) {
    return of(Stream.concat(bundles.stream(), Stream.of(added)).toList(), confined);
  }

  public List<InstalledBundle> bundles() {
    return bundles;
  }

  public List<InstalledCodec> codecs() {
    return codecs;
  }

  public List<CodecBundle> builtIn() {
    return bundles.stream().map(InstalledBundle::content).filter(CodecBundle::builtIn).toList();
  }

  /** Returns the bundles that may share a bundle's worker. */
  public List<CodecBundle> importableBy(InstalledBundle bundle) {
    return Stream.concat(builtIn().stream(), bundle.libraries().stream()).toList();
  }

  /** Returns the containers of the vendor bundles that can be used. */
  public Map<VendorContainer, InstalledBundle> vendorContainers() {
    Map<VendorContainer, InstalledBundle> found = new LinkedHashMap<>();
    bundles.stream()
        .filter(bundle -> !bundle.content().builtIn() && bundle.whyUnavailable().isEmpty())
        .forEach(
            bundle ->
                bundle
                    .content()
                    .headers()
                    .containers()
                    .forEach(container -> found.putIfAbsent(container, bundle)));
    return found;
  }

  public Optional<InstalledBundle> bundle(String name) {
    return Optional.ofNullable(bundlesByName.get(name));
  }

  public boolean has(InstalledBundle bundle) {
    return bundles.stream().anyMatch(bundle::runsLike);
  }

  @Override
  public List<MediaCodecInfo> all() {
    return List.copyOf(codecs);
  }

  @Override
  public Optional<MediaCodecInfo> findDecoder(MediaFormat format, CodecChoice choice) {
    return candidates(false, format, choice).stream().findFirst().map(MediaCodecInfo.class::cast);
  }

  @Override
  public Optional<MediaCodecInfo> findEncoder(MediaFormat format, CodecChoice choice) {
    return candidates(true, format, choice).stream().findFirst().map(MediaCodecInfo.class::cast);
  }

  /**
   * Returns the codecs to try, in order. Files often misstate their level, rate or bitrate, so a
   * decoder that doesn't promise a format still comes last in line, if it takes the picture's size.
   */
  public List<InstalledCodec> candidates(boolean encoder, MediaFormat format, CodecChoice choice) {
    Map<Boolean, List<InstalledCodec>> byPromise =
        ofType(encoder, format.type(), choice)
            .collect(
                Collectors.partitioningBy(
                    codec -> codec.capabilities(format.type()).whyUnsupported(format).isEmpty()));
    Stream<InstalledCodec> mayManage =
        requireNonNull(byPromise.get(false)).stream()
            .filter(codec -> !encoder && sizeProblem(codec, format).isEmpty());
    return Stream.concat(requireNonNull(byPromise.get(true)).stream(), mayManage).toList();
  }

  /** Returns the available codecs of a type and a direction that a choice admits. */
  public Stream<InstalledCodec> ofType(boolean encoder, String type, CodecChoice choice) {
    return declaring(encoder, type, choice).filter(InstalledCodec::isAvailable);
  }

  private Stream<InstalledCodec> declaring(boolean encoder, String type, CodecChoice choice) {
    return codecs.stream()
        .filter(
            codec ->
                codec.isEncoder() == encoder
                    && codec.types().contains(type)
                    && choice.admits(codec));
  }

  /** Returns the failure for a format that has no {@link #candidates}. */
  public MediaException noCodecFor(boolean encoder, MediaFormat format, CodecChoice choice) {
    String type = format.type();
    return MediaException.unsupported(
        ofType(encoder, type, choice)
            .findFirst()
            .map(
                codec ->
                    codec.name()
                        + " can't "
                        + (encoder ? "encode" : "decode")
                        + " this: "
                        + codec.capabilities(type).whyUnsupported(format).orElse(""))
            .or(
                () ->
                    declaring(encoder, type, choice)
                        .findFirst()
                        .map(
                            codec ->
                                codec.name()
                                    + " is unavailable: "
                                    + codec.whyUnavailable().orElse("")))
            .orElse(
                "there is no "
                    + choice
                    + (encoder ? "encoder" : "decoder")
                    + " for "
                    + type
                    + "; 'cordon codecs' lists what is installed"));
  }

  private static Optional<String> sizeProblem(InstalledCodec codec, MediaFormat format) {
    return codec
        .capabilities(format.type())
        .whySizeUnsupported(format.get(Keys.WIDTH, 0), format.get(Keys.HEIGHT, 0));
  }
}
