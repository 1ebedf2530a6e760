// Goes before the fog in StandardMaterial's shader: what the surface would show with no light on it.
#ifdef EMISSIVEASILLUMINATION
color.rgb = clamp(emissiveColor, 0.0, 1.0);
#else
#ifdef LINKEMISSIVEWITHDIFFUSE
emissiveColor *= diffuseColor;
#endif
color.rgb = clamp(emissiveColor, 0.0, 1.0) * baseColor.rgb * baseAmbientColor;
#endif
#if defined(LIGHTMAP) && defined(USELIGHTMAPASSHADOWMAP) && !defined(LIGHTMAPEXCLUDED)
color.rgb *= lightmapColor.rgb;
#endif
