// Goes before the fog in Babylon's PBR shaders.
finalColor.rgb = $TERM;
