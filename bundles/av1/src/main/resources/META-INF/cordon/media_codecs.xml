<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.av1.decoder" type="video/av01">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main-8" level="6.3"/>
      <Profile name="main-10" level="6.3"/>
      <Profile name="main-10-hdr10" level="6.3"/>
      <Profile name="main-10-hdr10-plus" level="6.3"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-320x240" range="636-678"/>
      <Limit name="measured-frame-rate-720x480" range="225-230"/>
      <Limit name="measured-frame-rate-1280x720" range="93-98"/>
      <Limit name="measured-frame-rate-1920x1080" range="45-47"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.av1.encoder" type="video/av01">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main-8" level="6.3"/>
      <Profile name="main-10" level="6.3"/>
      <Profile name="main-10-hdr10" level="6.3"/>
      <Profile name="main-10-hdr10-plus" level="6.3"/>
      <Limit name="size" min="2x2" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1000-160000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="effort"/>
      <Feature name="coded-pixel-formats" value="i420,i420p10"/>
      <Limit name="measured-frame-rate-320x240" range="212-216"/>
      <Limit name="measured-frame-rate-720x480" range="78-81"/>
      <Limit name="measured-frame-rate-1280x720" range="34-34"/>
      <Limit name="measured-frame-rate-1920x1080" range="17-18"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
