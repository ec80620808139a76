<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.__vendor__.mlaw.decoder" type="audio/g711-mlaw">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="8000-192000"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
