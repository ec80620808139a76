<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.opus.decoder" type="audio/opus">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" ranges="8000,12000,16000,24000,48000"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.opus.encoder" type="audio/opus">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" ranges="8000,12000,16000,24000,48000"/>
      <Limit name="bitrate" range="6000-2048000"/>
      <Feature name="bitrate-modes" value="VBR,CBR"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
