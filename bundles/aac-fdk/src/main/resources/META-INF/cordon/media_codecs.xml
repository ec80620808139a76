<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <!-- It goes before the plain decoder for these profiles. For the others it is tried if that one refuses. -->
    <MediaCodec name="c2.cordon.aac-fdk.decoder" type="audio/mp4a-latm" rank="500">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="ld"/>
      <Profile name="eld"/>
      <Profile name="xhe"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="7350-96000"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
