<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Encoders>
    <MediaCodec name="c2.x264.avc.encoder" type="video/avc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="constrained-baseline" level="6.2"/>
      <Profile name="baseline" level="6.2"/>
      <Profile name="main" level="6.2"/>
      <Profile name="high" level="6.2"/>
      <Limit name="size" min="16x16" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="frame-rate" range="1-240"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="effort"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="intra-refresh"/>
      <Limit name="measured-frame-rate-320x240" range="564-575"/>
      <Limit name="measured-frame-rate-720x480" range="163-170"/>
      <Limit name="measured-frame-rate-1280x720" range="68-69"/>
      <Limit name="measured-frame-rate-1920x1080" range="34-34"/>
    </MediaCodec>
    <MediaCodec name="c2.x265.hevc.encoder" type="video/hevc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main" level="6.2"/>
      <Profile name="main-10" level="6.2"/>
      <Profile name="main-10-hdr10" level="6.2"/>
      <Profile name="main-10-hdr10-plus" level="6.2"/>
      <Limit name="size" min="16x16" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="frame-rate" range="1-240"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="effort"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="coded-pixel-formats" value="i420,i420p10"/>
      <Limit name="measured-frame-rate-320x240" range="210-210"/>
      <Limit name="measured-frame-rate-720x480" range="64-64"/>
      <Limit name="measured-frame-rate-1280x720" range="22-24"/>
      <Limit name="measured-frame-rate-1920x1080" range="19-19"/>
      <Limit name="measured-frame-rate-3840x2160" range="4-5"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
