// Saves a click on two pages that end by handing back to the LMS.

document.querySelector<HTMLFormElement>('form#back-to-lms')?.submit();

document.getElementById('close-registration')?.addEventListener('click', () => {
  (window.opener ?? window.parent).postMessage({ subject: 'org.imsglobal.lti.close' }, '*');
});
