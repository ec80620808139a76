<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.nvidia.avc.decoder" type="video/avc">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="constrained-baseline" level="5.2"/>
      <Profile name="baseline" level="5.2"/>
      <Profile name="main" level="5.2"/>
      <Profile name="high" level="5.2"/>
      <Limit name="size" min="16x16" max="4096x4096"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.hevc.decoder" type="video/hevc">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="main" level="6.2"/>
      <Profile name="main-10" level="6.2"/>
      <Profile name="main-10-hdr10" level="6.2"/>
      <Profile name="main-10-hdr10-plus" level="6.2"/>
      <Limit name="size" min="16x16" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.vp9.decoder" type="video/x-vnd.on2.vp9">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="0" level="6.2"/>
      <Profile name="2" level="6.2"/>
      <Profile name="2-hdr" level="6.2"/>
      <Limit name="size" min="16x16" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.av1.decoder" type="video/av01">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="main-8" level="6.3"/>
      <Profile name="main-10" level="6.3"/>
      <Profile name="main-10-hdr10" level="6.3"/>
      <Limit name="size" min="16x16" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.vp8.decoder" type="video/x-vnd.on2.vp8">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Limit name="size" min="16x16" max="4096x4096"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.mpeg2.decoder" type="video/mpeg2">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="simple" level="high"/>
      <Profile name="main" level="high"/>
      <Limit name="size" min="16x16" max="1920x1152"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.nvidia.avc.encoder" type="video/avc">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="constrained-baseline" level="5.2"/>
      <Profile name="baseline" level="5.2"/>
      <Profile name="main" level="5.2"/>
      <Profile name="high" level="5.2"/>
      <Limit name="size" min="128x128" max="4096x4096"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="frame-rate" range="1-240"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.hevc.encoder" type="video/hevc">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="main" level="6.2"/>
      <Profile name="main-10" level="6.2"/>
      <Profile name="main-10-hdr10" level="6.2"/>
      <Profile name="main-10-hdr10-plus" level="6.2"/>
      <Limit name="size" min="128x128" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="frame-rate" range="1-240"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="coded-pixel-formats" value="i420,i420p10"/>
    </MediaCodec>
    <MediaCodec name="c2.nvidia.av1.encoder" type="video/av01">
      <Attribute name="vendor"/>
      <Attribute name="hardware-accelerated"/>
      <Attribute name="optional"/>
      <Profile name="main-8" level="6.3"/>
      <Profile name="main-10" level="6.3"/>
      <Profile name="main-10-hdr10" level="6.3"/>
      <Limit name="size" min="128x128" max="8192x8192"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="frame-rate" range="1-240"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="coded-pixel-formats" value="i420,i420p10"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
