// Goes before the fog in Babylon's PBR shaders.
finalColor = vec4f($TERM, finalColor.a);
