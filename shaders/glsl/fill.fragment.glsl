uniform float fill;

void main() {
  gl_FragColor = vec4(fill);
}
