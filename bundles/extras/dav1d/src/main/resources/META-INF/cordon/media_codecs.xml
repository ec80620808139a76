<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.dav1d.av1.decoder" type="video/av01">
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
      <Limit name="measured-frame-rate-320x240" range="1373-1404"/>
      <Limit name="measured-frame-rate-720x480" range="436-441"/>
      <Limit name="measured-frame-rate-1280x720" range="175-176"/>
      <Limit name="measured-frame-rate-1920x1080" range="88-89"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
