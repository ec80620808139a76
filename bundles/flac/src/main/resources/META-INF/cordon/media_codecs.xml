<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.flac.decoder" type="audio/flac">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="1-655350"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.flac.encoder" type="audio/flac">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="1-655350"/>
      <Feature name="bitrate-modes" value="CQ"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
