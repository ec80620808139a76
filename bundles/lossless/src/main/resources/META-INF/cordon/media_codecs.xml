<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.alac.decoder" type="audio/alac">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.wavpack.decoder" type="audio/x-wavpack">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="32"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.tta.decoder" type="audio/x-tta">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="16"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.ape.decoder" type="audio/x-ape">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.als.decoder" type="audio/x-mp4als">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.tak.decoder" type="audio/x-tak">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="6"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.ralf.decoder" type="audio/x-ralf">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dsd.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-dsd_lsbf">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-dsd_msbf">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-dsd_lsbf_planar">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-dsd_msbf_planar">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-dst">
        <Limit name="channel-count" max="6"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.ffv1.decoder" type="video/x-ffv1">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="292-297"/>
      <Limit name="measured-frame-rate-720x480" range="65-66"/>
      <Limit name="measured-frame-rate-1280x720" range="24-24"/>
      <Limit name="measured-frame-rate-1920x1080" range="10-11"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.huffyuv.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-huffyuv">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="999-1111"/>
        <Limit name="measured-frame-rate-720x480" range="222-247"/>
        <Limit name="measured-frame-rate-1280x720" range="83-92"/>
        <Limit name="measured-frame-rate-1920x1080" range="37-41"/>
      </Type>
      <Type name="video/x-ffvhuff">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1368-1435"/>
        <Limit name="measured-frame-rate-720x480" range="304-319"/>
        <Limit name="measured-frame-rate-1280x720" range="114-119"/>
        <Limit name="measured-frame-rate-1920x1080" range="50-53"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.utvideo.decoder" type="video/x-utvideo">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="2997-3055"/>
      <Limit name="measured-frame-rate-720x480" range="666-679"/>
      <Limit name="measured-frame-rate-1280x720" range="249-254"/>
      <Limit name="measured-frame-rate-1920x1080" range="111-113"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.uncompressed.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-rawvideo">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="8100-9256"/>
        <Limit name="measured-frame-rate-720x480" range="1800-2057"/>
        <Limit name="measured-frame-rate-1280x720" range="675-771"/>
        <Limit name="measured-frame-rate-1920x1080" range="300-342"/>
      </Type>
      <Type name="video/x-v210">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="4185-4756"/>
        <Limit name="measured-frame-rate-720x480" range="930-1057"/>
        <Limit name="measured-frame-rate-1280x720" range="348-396"/>
        <Limit name="measured-frame-rate-1920x1080" range="155-176"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.animation.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-qtrle">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1629-1705"/>
        <Limit name="measured-frame-rate-720x480" range="362-379"/>
        <Limit name="measured-frame-rate-1280x720" range="135-142"/>
        <Limit name="measured-frame-rate-1920x1080" range="60-63"/>
      </Type>
      <Type name="video/x-png">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="499-549"/>
        <Limit name="measured-frame-rate-720x480" range="111-122"/>
        <Limit name="measured-frame-rate-1280x720" range="41-45"/>
        <Limit name="measured-frame-rate-1920x1080" range="18-20"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
