<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.raw.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="image/x-sony-arw">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-canon-cr2">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-canon-cr3">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-adobe-dng">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-nikon-nef">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-nikon-nrw">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-olympus-orf">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-pentax-pef">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-fuji-raf">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-panasonic-rw2">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/x-samsung-srw">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
