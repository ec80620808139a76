<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <!-- It decodes only a part of LD, ELD and xHE-AAC, so it doesn't claim them. It is still tried for them, last. -->
    <MediaCodec name="c2.cordon.aac.decoder" type="audio/mp4a-latm">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="lc"/>
      <Profile name="main"/>
      <Profile name="ltp"/>
      <Profile name="he"/>
      <Profile name="he-v2"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="7350-96000"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.aac.encoder" type="audio/mp4a-latm">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="lc"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" ranges="7350,8000,11025,12000,16000,22050,24000,32000,44100,48000,64000,88200,96000"/>
      <Limit name="bitrate" range="8000-1536000"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
