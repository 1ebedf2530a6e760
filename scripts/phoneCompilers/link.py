"""Links GLSL ES programs without a window. Mesa reports each shader's statistics as a debug message.

Reads a JSON list of { vertex, fragment } from standard input, and writes a list of { linked, messages }.
"""

import json
import sys
from ctypes import CDLL, byref, c_char_p, c_int, c_void_p, create_string_buffer

EGL_CONTEXT_MAJOR_VERSION = 0x3098
EGL_CONTEXT_OPENGL_DEBUG = 0x31B0
EGL_NONE = 0x3038
EGL_PLATFORM_SURFACELESS_MESA = 0x31DD
GL_DEBUG_OUTPUT_SYNCHRONOUS = 0x8242
GL_DONT_CARE = 0x1100
GL_LINK_STATUS = 0x8B82
SHADER_TYPES = {"vertex": 0x8B31, "fragment": 0x8B30}
LONGEST_MESSAGE = 4096

gl = CDLL("libGLESv2.so.2")


def open_debug_context():
    egl = CDLL("libEGL.so.1")
    egl.eglGetPlatformDisplay.restype = c_void_p
    egl.eglCreateContext.restype = c_void_p

    display = c_void_p(egl.eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, None, None))
    if not egl.eglInitialize(display, None, None):
        sys.exit("Mesa's driver did not start.")

    attributes = [EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_OPENGL_DEBUG, 1, EGL_NONE]
    context = c_void_p(egl.eglCreateContext(display, None, None, (c_int * len(attributes))(*attributes)))
    if not context or not egl.eglMakeCurrent(display, None, None, context):
        sys.exit("Mesa's driver gave no OpenGL ES 3 context.")

    # A driver that compiles on another thread would report too late.
    gl.glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS)
    gl.glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, None, True)


def take_messages():
    text = create_string_buffer(LONGEST_MESSAGE)
    while gl.glGetDebugMessageLog(1, len(text), None, None, None, None, None, text):
        yield text.value.decode().strip()


def link(sources):
    program = gl.glCreateProgram()
    messages = []
    for stage, shader_type in SHADER_TYPES.items():
        shader = gl.glCreateShader(shader_type)
        source = c_char_p(sources[stage].encode())
        gl.glShaderSource(shader, 1, byref(source), None)
        gl.glCompileShader(shader)
        gl.glAttachShader(program, shader)
        # The log is short, and drops new messages while it is full.
        messages += take_messages()

    gl.glLinkProgram(program)
    status = c_int()
    gl.glGetProgramiv(program, GL_LINK_STATUS, byref(status))
    messages += take_messages()
    return {"linked": status.value != 0, "messages": messages}


open_debug_context()
json.dump([link(sources) for sources in json.load(sys.stdin)], sys.stdout)
