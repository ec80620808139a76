<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.pcm.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/raw">
        <Limit name="channel-count" max="64"/>
        <Limit name="sample-rate" range="1-768000"/>
      </Type>
      <Type name="audio/g711-alaw">
        <Limit name="channel-count" max="64"/>
        <Limit name="sample-rate" range="1-768000"/>
      </Type>
      <Type name="audio/g711-mlaw">
        <Limit name="channel-count" max="64"/>
        <Limit name="sample-rate" range="1-768000"/>
      </Type>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.pcm.encoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/raw">
        <Limit name="channel-count" max="64"/>
        <Limit name="sample-rate" range="1-768000"/>
        <Feature name="bitrate-modes" value="CQ"/>
      </Type>
      <Type name="audio/g711-alaw">
        <Limit name="channel-count" max="64"/>
        <Limit name="sample-rate" range="1-768000"/>
        <Feature name="bitrate-modes" value="CBR"/>
      </Type>
      <Type name="audio/g711-mlaw">
        <Limit name="channel-count" max="64"/>
        <Limit name="sample-rate" range="1-768000"/>
        <Feature name="bitrate-modes" value="CBR"/>
      </Type>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
