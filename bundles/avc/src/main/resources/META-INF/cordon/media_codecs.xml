<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.avc.decoder" type="video/avc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="constrained-baseline" level="6.2"/>
      <Profile name="baseline" level="6.2"/>
      <Profile name="main" level="6.2"/>
      <Profile name="constrained-high" level="6.2"/>
      <Profile name="high" level="6.2"/>
      <Profile name="high-10" level="6.2"/>
      <Profile name="high-422" level="6.2"/>
      <Profile name="high-444" level="6.2"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-320x240" range="2875-2999"/>
      <Limit name="measured-frame-rate-720x480" range="756-813"/>
      <Limit name="measured-frame-rate-1280x720" range="477-481"/>
      <Limit name="measured-frame-rate-1920x1080" range="242-250"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.avc.encoder" type="video/avc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="constrained-baseline" level="5.2"/>
      <Profile name="baseline" level="5.2"/>
      <Profile name="main" level="5.2"/>
      <Profile name="high" level="5.2"/>
      <Limit name="size" min="16x16" max="4096x4096"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-36864"/>
      <Limit name="frame-rate" range="1-240"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="effort"/>
      <Limit name="measured-frame-rate-320x240" range="525-531"/>
      <Limit name="measured-frame-rate-720x480" range="112-113"/>
      <Limit name="measured-frame-rate-1280x720" range="42-43"/>
      <Limit name="measured-frame-rate-1920x1080" range="19-19"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
