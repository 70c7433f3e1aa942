/* Directions on the sphere, as seen from an axis that leans towards phi = 0. */
#ifndef REF_TURNING_H
#define REF_TURNING_H

/* The angle between two directions. */
double ref_angle_between(double theta, double phi, double other_theta, double other_phi);

/* The spherical components of a unit vector along the axis that leans by `tilt`: r, theta, phi. */
void ref_axis_components(double tilt, double theta, double phi, double components[3]);

#endif
